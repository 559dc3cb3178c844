"""A sailing yacht that generates its own power: sails, wind, turbine and the battery at sea."""
