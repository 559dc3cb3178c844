"""What the service needs ashore, and the energy that it buys."""
