"""A dissolved substance moving through a liner or a wall."""

from typing import Annotated

from pydantic import Field

from reportgen.site.fields import Factor, LengthOrZero, Measure
from reportgen.site.quantity import Quantity
from reportgen.site.section import Section
from reportgen.units import kinds

Concentration = Annotated[Quantity, Measure(kinds.CONCENTRATION)]


class Contaminant(Section):
    """A dissolved substance whose breakthrough time is wanted."""

    source: Concentration = Field(description="The concentration in the contained liquid.")
    limit: Concentration = Field(description="The concentration at the far face that counts as breakthrough.")
    diffusion: Annotated[Quantity, Measure(kinds.DIFFUSION)] = Field(
        description="The effective diffusion coefficient in the soil."
    )
    retardation: Factor | None = Field(default=None, description="The retardation factor; 1 means no sorption.")
    dispersivity: LengthOrZero | None = Field(default=None, description="The longitudinal dispersivity.")
