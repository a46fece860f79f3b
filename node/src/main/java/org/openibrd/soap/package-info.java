/** The transport between sites: SOAP over mutual TLS. */
@NullMarked
package org.openibrd.soap;

import org.jspecify.annotations.NullMarked;
