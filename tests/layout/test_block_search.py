import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from semcloud_core.layout.block.search import Boxes, Task, best_rows


def task(words, rows, seed):
    random = np.random.default_rng(seed)
    width, size, y = random.random((3, words)) + 0.01
    width /= width.sum()
    affinity = random.random((words, words)) / words
    return Task(Boxes(width * rows, size, width.cumsum(), y), affinity + affinity.T, rows)


@settings(max_examples=20, deadline=None)
@given(
    st.lists(
        st.builds(task, st.integers(1, 20), st.integers(1, 6), st.integers(0, 9)),
        min_size=2,
        max_size=3,
    )
)
def test_a_task_gets_the_same_rows_whichever_others_are_searched_with_it(tasks):
    for each, together in zip(tasks, map(list, best_rows(tasks)), strict=True):
        assert together == list(best_rows([each])[0])
        words = [sorted(word for row in rows for word in row) for rows in together]
        assert words == [list(range(len(each.affinity)))] * max(len(together), 1)
