/** This site's own logs of access, queries, mail and SOAP calls (D.001 section 5). */
@NullMarked
package org.openibrd.journal;

import org.jspecify.annotations.NullMarked;
