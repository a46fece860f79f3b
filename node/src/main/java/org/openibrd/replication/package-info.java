/**
 * Keeps this site and the others identical. It has no sockets, and only {@code LinkScheduler} and verifying start
 * threads, so the rest can be simulated.
 */
@NullMarked
package org.openibrd.replication;

import org.jspecify.annotations.NullMarked;
