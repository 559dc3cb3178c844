"""What the drive stage reports."""

from dataclasses import dataclass

import numpy as np

from evaluators.arrays import Array
from evaluators.declare import Rule, output
from evaluators.findings import Vocabulary


@dataclass(frozen=True)
class DriveOutputs:
    """The drive as built, and its operating point at cruise."""

    propulsor_rpm: Array = output("Propulsor speed", "rpm", "At cruise.")
    propulsive_efficiency: Array = output(
        "Propulsive efficiency", "-", "Effective over delivered power at cruise."
    )
    delivered_power_kw: Array = output("Delivered power", "kW", "To all propulsors at cruise.")
    brake_power_kw: Array = output("Brake power", "kW", "Of all engines or motors at cruise.")
    drive_input_kw: Array = output("Drive input", "kW", "From the engines or DC bus at cruise.")
    gear_ratio: Array = output("Gear ratio", "-", "As given or matched; blank for direct drive.")
    gearbox_torque_nm: Array = output("Gearbox rating", "N m", "Output torque of one gearbox.")
    motor_kw: Array = output("Motor rating", "kW", "Of one motor.")
    motor_torque_nm: Array = output("Motor torque rating", "N m", "Of one motor.")
    max_rpm: Array = output("Speed limit", "rpm", "Of the engine or motor.")
    trip_brake_kwh: Array = output("Brake energy", "kWh", "Of all engines or motors on a trip.")
    motor_efficiency: Array = output(
        "Motor efficiency", "-", "Brake energy over that from the DC bus, on a trip."
    )
    top_speed_kn: Array = output(
        "Top speed",
        "kn",
        "Loaded, in calm, deep water, at the continuous limit of drive or plant. Blank unless it "
        "is limited or optimized, or drive.find_top_speed or drive.torque_curve is set.",
    )


VOCABULARY = Vocabulary(
    outputs=(DriveOutputs,),
    constraints={
        "overspeed": "The engine or motor turns faster than it may. Lower the gear ratio or raise "
        "P/D.",
        "engine_idle": "The engine would cruise below its idle speed. Raise the gear ratio.",
        "motor_power": "The given motor has too little power. Raise drive.motor_kw.",
        "motor_torque": "The given motor has too little torque. Raise the gear ratio, or lower it "
        "if the torque curve has already fallen at that speed.",
        "gearbox_torque": "The given gearbox takes too little torque.",
    },
    rules=(
        Rule(
            "drive.torque_curve",
            "has no torque at any speed. Give the motor's continuous torque, in N m.",
            lambda inputs: np.bool_(
                (curve := inputs.drive.torque_curve) is not None and not curve["torque_nm"].any()
            ),
        ),
    ),
    validity={
        "drive": "20 kW to 5 MW a shaft.",
        "top_speed": "The top speed lies beyond the user's tables, or outside a quarter to three "
        "times the fastest block; that bound is shown in its place.",
    },
)
