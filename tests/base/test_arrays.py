import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from semcloud_core.base.arrays import distinct, order_of


@given(st.lists(st.integers(0, 3) | st.integers(0, 2**32 - 1)))
def test_the_quick_sorts_agree_with_numpys(numbers):
    values = np.array(numbers, np.int64)
    assert order_of(values.astype(np.uint32)).tolist() == values.argsort(kind="stable").tolist()
    for ours, theirs in zip(distinct(values), np.unique(values, return_inverse=True), strict=True):
        assert ours.tolist() == theirs.tolist()
