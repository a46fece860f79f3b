package org.openibrd.notices;

/** What a notice does. A released notice is never edited: another updates or cancels it. */
public enum NoticeAction {
    NEW,
    UPDATE,
    CANCEL
}
