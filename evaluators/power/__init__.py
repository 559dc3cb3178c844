"""The plant and its energy stores."""
