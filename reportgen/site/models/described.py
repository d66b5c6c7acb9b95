"""The keys that every item, layer and defect takes."""

from pydantic import Field

from reportgen.site.fields import OptionalText
from reportgen.site.section import Section


class Described(Section):
    title: OptionalText = Field(default=None, description="A heading for the report, in place of the name.")
    notes: OptionalText = Field(default=None, description="Free text, printed in the report.")
