"""The mark that makes a function of the physics a worksheet function."""

from collections.abc import Callable
from typing import Any, TypeVar

Body = TypeVar("Body", bound=Callable[..., Any])

MARKED: list[Callable[..., Any]] = []
SCALAR_ONLY: set[Callable[..., Any]] = set()


def worksheet(body: Body) -> Body:
    """Offer a function in every host. It stays unwrapped, so calls within the physics pay for no checks."""
    MARKED.append(body)
    return body


def scalar_only(body: Body) -> Body:
    """A body that searches or branches, and so must be given an array's elements one by one."""
    SCALAR_ONLY.add(body)
    return body
