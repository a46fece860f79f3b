/** Keeps this site and the others identical. It has no sockets and no threads, so it can be simulated. */
@NullMarked
package org.openibrd.replication;

import org.jspecify.annotations.NullMarked;
