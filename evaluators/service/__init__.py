"""What the vessel does: trips, timetable and loads."""
