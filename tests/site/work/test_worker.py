import gc

import pytest

from semcloud_core.site.work.worker import collecting_rarely


@pytest.mark.parametrize(("own", "inside"), [(700, 50_000), (0, 0), (90_000, 90_000)])
def test_the_host_gets_its_own_garbage_collection_back(request, own, inside):
    before = gc.get_threshold()
    request.addfinalizer(lambda: gc.set_threshold(*before))
    gc.set_threshold(own)
    with pytest.raises(ZeroDivisionError), collecting_rarely():
        with collecting_rarely():
            pass
        seen = gc.get_threshold()[0]
        raise ZeroDivisionError
    assert (seen, gc.get_threshold()) == (inside, (own, *before[1:]))
