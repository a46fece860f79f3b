package org.openibrd.registry;

/** Whether a registration counts. The names are stored, in the field {@code RegistrationState}: never add one. */
public enum RegistrationState {
    OPEN,
    /** Made by someone who was told that another holds the ID. */
    CLAIM,
    /** Ended by a sale, or by the settling of a claim. It is kept for its history. */
    CLOSED
}
