"""A whole site file."""

from typing import Annotated, Any

from pydantic import Field, PlainValidator, WithJsonSchema

from reportgen.site.fields import Name
from reportgen.site.models.lake import Lake
from reportgen.site.models.liner import Liner
from reportgen.site.models.project import Project, ReportOptions
from reportgen.site.models.wall import Wall
from reportgen.site.section import Section

Item = Liner | Lake | Wall


def _format(given: Any) -> int:
    if str(given) not in ("1", "1.0"):
        raise ValueError("this version of reportgen reads format 1 only; write 1, or upgrade reportgen")
    return 1


class SiteModel(Section):
    """A reportgen site file."""

    format: Annotated[int, PlainValidator(_format), WithJsonSchema({"enum": [1, "1"]})] = Field(
        default=1, description="The version of the file format."
    )
    project: Project = Field(description="The title block, with at least a name.")
    report: ReportOptions = Field(default_factory=ReportOptions, description="Units, paper size and logo.")
    liners: dict[Name, Liner] = Field(default_factory=dict, description="Landfill and pond liners, each under a name.")
    lakes: dict[Name, Lake] = Field(default_factory=dict, description="Clay-lined lakes, each under a name.")
    walls: dict[Name, Wall] = Field(default_factory=dict, description="Cutoff walls, each under a name.")
