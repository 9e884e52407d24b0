"""Checked by mypy, not run: one method has the right type on both clients, and a wrong call is an error."""

from typing import assert_type

from coatcheck import AsyncCoatcheck, Coatcheck
from coatcheck.types import TransformResponse


async def use(blocking: Coatcheck, awaiting: AsyncCoatcheck) -> None:
    assert_type(blocking.transform(input=""), TransformResponse)
    assert_type(await awaiting.transform(input=""), TransformResponse)
    assert_type(blocking.shield().protect(""), str)
    assert_type(await awaiting.shield().restore("", strict=True), str)
    blocking.transform(polcy="")  # type: ignore[call-arg]
    await awaiting.transform(input=7)  # type: ignore[arg-type]
