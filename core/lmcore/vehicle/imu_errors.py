"""What is wrong with the gyros and accelerometers, in the terms that GSOP 5.6.13 compensates."""

from dataclasses import dataclass

from lmcore.geometry.rotations import ZERO, Triple


@dataclass(frozen=True, slots=True)
class ImuErrors:
    drift: Triple = ZERO  # right-handed about the platform's axes, rad/s: NBDX, NBDY and minus NBDZ
    input_axis_drift: Triple = ZERO  # ADIA, rad per m/s
    spin_axis_drift: Triple = ZERO  # ADSRA, rad per m/s
    pipa_bias: Triple = ZERO  # m/s²
    pipa_scale_error: Triple = ZERO  # SFE: the fraction by which a pulse is worth more than nominal

    def platform_turn(self, dt: float, sensed_sm: Triple) -> Triple:
        """The platform's drift while it gains the velocity `sensed_sm`."""
        x, y, z = sensed_sm
        drift, adia, adsra = self.drift, self.input_axis_drift, self.spin_axis_drift
        return (
            drift[0] * dt + adia[0] * x - adsra[0] * y,
            drift[1] * dt + adia[1] * y - adsra[1] * z,
            drift[2] * dt + adia[2] * z + adsra[2] * y,
        )

    def measured(self, dt: float, sensed_sm: Triple) -> Triple:
        """The velocity that the PIPAs report."""
        bias, scale = self.pipa_bias, self.pipa_scale_error
        return (
            (sensed_sm[0] + bias[0] * dt) / (1.0 + scale[0]),
            (sensed_sm[1] + bias[1] * dt) / (1.0 + scale[1]),
            (sensed_sm[2] + bias[2] * dt) / (1.0 + scale[2]),
        )
