"""The dashboard. `components.factory.create_app` builds it; everything else is internal."""
