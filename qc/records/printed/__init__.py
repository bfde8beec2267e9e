"""Do the pages of a sealed file show what its data says?"""
