/**
 * Replicated objects: the log of changes, and their merge. Each object is a CRDT: a map from group names to multi-value
 * registers, with an erasure that beats every edit. So sites that hold the same changes hold the same objects.
 *
 * <p>The package knows of the objects only what {@link org.openibrd.ledger.ObjectTypes} tells it. No other package
 * knows its tables, or the form in which they hold objects and changes.
 */
@NullMarked
package org.openibrd.ledger;

import org.jspecify.annotations.NullMarked;
