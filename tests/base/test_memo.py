from semcloud_core.base import memo


def test_a_result_is_made_once_until_the_memo_is_full(monkeypatch):
    monkeypatch.setattr(memo, "_LIMIT", 2)
    calls = []
    upper = memo.memoised(lambda word: calls.append(word) or word.upper())
    assert "".join(map(upper, "abbacca")) == "ABBACCA"
    assert "".join(calls) == "abca"
