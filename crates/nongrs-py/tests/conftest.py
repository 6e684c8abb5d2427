from pathlib import Path

import nongrs
import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def code():
    """The paper's Example 1, without its tags. Its distance is 18."""
    return nongrs.Code(field=23, family="tgrs", length=23, k=5, twists=[dict(t=1, h=1, eta=1)])
