package org.openibrd.sit;

/** What a coordinator must know before acting on an alert. The gravest come first. */
public enum AlertWarning {
    SHIP_SECURITY("This is a ship security alert. Follow your security procedure before anyone calls the ship."),
    CANCELLED("The beacon sent a cancellation: its user withdrew the alert."),
    UNRELIABLE("The beacon's ID is not reliable, so a registration may be someone else's. Doppler and DOA positions"
            + " still count, and the distress may be real."),
    IMAGE("One Doppler position is probably a mirror image, whatever its percentage. The other is not confirmed."),
    CONFLICT("Positions of this beacon differ by more than 20 km. One is wrong, or the beacon is moving."),
    SUSPECT("The alert calls its own position suspect. Do not rely on that position alone."),
    INACCURATE("The position's error may be larger than usual. Search a wider area."),
    REESTABLISHED("The confirmed position was worked out again from new data, and may have jumped."),
    UNCORROBORATED("Only one burst was heard, through one satellite. The alert may be false, or real."),
    DISTRESS_TRACKING("This is a distress tracking ELT. The aircraft may still be flying."),
    CLOSED("The control centre has closed this alert. That does not mean that anyone is safe."),
    NOT_DETECTED("The beacon has not been heard lately. This report holds no new detection."),
    NON_OPERATIONAL("The alert marks this beacon as not operational. It is probably a trial."),
    TEST("The alert marks this as a test or an exercise."),
    DOUBTFUL_TIME("The detection time is far from the time when the alert was sent. Check the date.");

    private final String sentence;

    AlertWarning(String sentence) {
        this.sentence = sentence;
    }

    /** Returns the stable name, such as {@code non-operational}. */
    public String keyword() {
        return DescriptorLine.keyword(this);
    }

    /** Returns what it means, for a person. */
    public String sentence() {
        return sentence;
    }
}
