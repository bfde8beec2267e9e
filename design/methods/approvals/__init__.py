"""What the makers' documents have in common. Each function takes the clause that it should cite."""
