package org.openibrd.upkeep.doctor;

/** How one item of the checklist stands, and what shows it. */
public record ChecklistEntry(ChecklistItem item, State state, String finding) {
    public enum State {
        DONE,
        /** Done, on an administrator's word. */
        CONFIRMED,
        OPEN,
        /** Open, and doing harm now. */
        FAULT
    }

    public boolean isOpen() {
        return state == State.OPEN || state == State.FAULT;
    }

    /** As {@code ibrd doctor} prints it, for a site whose pages are at this address. */
    public Diagnosis diagnosis(String url) {
        String remedy = item.risk() + " " + item.action() + ": " + url + item.path();
        return switch (state) {
            case DONE, CONFIRMED -> Diagnosis.ok(item.code(), finding);
            case OPEN -> Diagnosis.warning(item.code(), finding, remedy);
            case FAULT -> Diagnosis.problem(item.code(), finding, remedy);
        };
    }
}
