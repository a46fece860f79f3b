package org.openibrd.app;

import org.openibrd.upkeep.undo.Undo;

/** Reverting what an account, an upload or a site did. */
public final class UndoModule {
    public final Undo undo;

    public UndoModule(Node node) {
        undo = new Undo(
                node.database,
                node.ledger,
                node.firstCopy,
                node.accounts,
                node.ownerAccounts,
                node.ownership,
                node.journal);
    }
}
