"""In a script, to assign a value gives it, even if the property shows that value already.

ParaView itself tells only of changes. The compiled plugin runs this file's text.
"""

import functools
import sys
from typing import Any


def report_assignments() -> None:
    """Does nothing until a script has imported ParaView's proxies, or if it has been done."""
    wrapper = getattr(sys.modules.get("paraview.servermanager"), "Property", None)
    if wrapper is None or hasattr(wrapper._UpdateProperty, "__wrapped__"):
        return
    push = wrapper._UpdateProperty

    @functools.wraps(push)
    def report_and_push(self: Any) -> None:
        owner = self.SMProperty.GetParent()
        if owner and (
            owner.GetProperty("GivenSettings") or owner.GetXMLGroup() == "spiral_kinetics"
        ):
            self.SMProperty.Modified()
        push(self)

    wrapper._UpdateProperty = report_and_push
