from qc import rules
from scripts import rules_doc


def test_the_page_of_rules_is_up_to_date():
    is_current = rules_doc.PAGE.read_text(encoding="utf-8") == rules_doc.render()
    assert is_current, "Run: python scripts/rules_doc.py"


def test_the_page_gives_each_rule_with_its_limit_and_clause():
    page = rules_doc.render()
    assert "| Substrate above the dew point | > 3 K | all | fail | §2.4.4.1.1 |" in page
    labels = {
        book.quantities[line.id].label.en
        for book in rules.rulebooks()
        for kind in book.kinds
        for line in kind.lines
    }
    assert [label for label in labels if label not in page] == []
