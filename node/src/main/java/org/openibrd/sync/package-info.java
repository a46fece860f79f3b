/** Keeps this site and the others identical: the protocol, and the SOAP and TLS that carry it. */
@NullMarked
package org.openibrd.sync;

import org.jspecify.annotations.NullMarked;
