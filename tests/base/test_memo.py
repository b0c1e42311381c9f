from semcloud_core.base import memo


def test_a_result_is_made_once_until_the_memo_is_full(monkeypatch):
    monkeypatch.setattr(memo, "_LIMIT", 2)
    calls = []
    upper = memo.memoised(lambda word: calls.append(word) or word.upper())
    assert "".join(map(upper, "abbacca")) == "ABBACCA"
    assert "".join(calls) == "abca"


def test_every_memo_can_be_emptied_at_once():
    calls = []
    upper, lower = (memo.memoised(lambda word: calls.append(word)) for _ in range(2))
    for _ in range(2):
        upper("A"), upper("A"), lower("a")
        memo.forget_all()
    assert "".join(calls) == "AaAa"


def test_a_handover_keeps_no_more_than_its_room_and_is_emptied_with_the_memos():
    kept = memo.Handover(room=2)
    for word in "abc":
        kept.leave(word, word.upper())
    assert kept == {"c": "C"}
    memo.forget_all()
    assert not kept
