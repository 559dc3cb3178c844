"""From resistance to the power that the plant must deliver: propulsor and drive."""
