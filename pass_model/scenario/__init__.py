"""What is being modelled: fields with their units and limits, and ways to change them."""

from pass_model.scenario.fields import Scenario

__all__ = ["Scenario"]
