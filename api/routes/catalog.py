"""The catalog, to read."""

from typing import Annotated

from fastapi import APIRouter, Path

from api.dependencies import ApiError, refusals
from core import catalog_view
from core.catalog_view import MachineData, ModelData, ModelSummary

router = APIRouter(prefix="/v1/catalog", tags=["catalog"])


@router.get("/models")
def list_models() -> list[ModelSummary]:
    """Every model code."""
    return catalog_view.list_models()


@router.get("/models/{code}", responses=refusals(404))
async def read_model(code: Annotated[str, Path(examples=["GP38-075-100"])]) -> ModelData:
    """All that the catalog prints about one model, with the table behind each figure."""
    if (found := catalog_view.model_data(code)) is None:
        raise ApiError(404, "unknown_model")
    return found


@router.get("/machines")
def list_machines() -> list[MachineData]:
    """The machine load class table. Each `key` is a value for a duty's `machine`."""
    return catalog_view.list_machines()
