"""Holes in a geomembrane, and how the geomembrane lies on the soil."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.site.bounds import NOT_NEGATIVE
from reportgen.site.fields import Choice, Factor, Length, Measure
from reportgen.site.models.described import Described
from reportgen.site.quantity import Quantity
from reportgen.site.section import Section
from reportgen.units import kinds

HoleSize = Annotated[Quantity, Measure(kinds.SMALL_LENGTH)]


class ContactFactors(Section):
    """Giroud's two contact quality factors."""

    hole: Factor = Field(description="The factor for a hole: 0.21 for good contact, 1.15 for poor.")
    strip: Factor = Field(description="The factor for a long defect: 0.52 for good contact, 1.22 for poor.")


class Wrinkle(Section):
    """The wrinkle that a defect lies on: round (diameter) or long (length and width)."""

    diameter: Length | None = Field(default=None, description="The diameter of a round wrinkle.")
    length: Length | None = Field(default=None, description="The connected length of a long wrinkle.")
    width: Length | None = Field(default=None, description="The full width of a long wrinkle.")
    transmissivity: Annotated[Quantity, Measure(kinds.TRANSMISSIVITY, NOT_NEGATIVE)] | None = Field(
        default=None, description="Of the gap between geomembrane and soil. Has a default on clay."
    )


class Defect(Described):
    """One kind of defect, with its size and how many there are."""

    shape: Annotated[Literal["circle", "square", "rectangle", "long"], Choice()] = Field(
        description="One of circle, square, rectangle or long."
    )
    diameter: HoleSize | None = Field(default=None, description="Of a circle. Or give its area.")
    area: Annotated[Quantity, Measure(kinds.HOLE_AREA)] | None = Field(
        default=None, description="Of a circle. Or give its diameter."
    )
    width: HoleSize | None = Field(default=None, description="The side of a square, or the short side of the others.")
    length: HoleSize | None = Field(default=None, description="The long side of a rectangle or a long defect.")
    count: Annotated[Quantity, Measure(kinds.COUNT, NOT_NEGATIVE)] | None = Field(
        default=None, description="How many there are in the whole liner. Or give density."
    )
    density: Annotated[Quantity, Measure(kinds.PER_AREA, NOT_NEGATIVE)] | None = Field(
        default=None, description="How many there are per area, such as 5 /ha. Or give count."
    )
    wrinkle: Wrinkle | None = Field(default=None, description="The wrinkle that the defect lies on.")

    def with_ends(self) -> "Defect":
        """A long defect as the rectangle of its size. Any other has its ends already."""
        return self.model_copy(update={"shape": "rectangle"}) if self.shape == "long" else self
