/** The transport between sites: SOAP over mutual TLS, and the threads that run the links. */
@NullMarked
package org.openibrd.soap;

import org.jspecify.annotations.NullMarked;
