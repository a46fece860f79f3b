/** The rules of registration: the fields, their validation, who may see and change what, and who holds a hex ID. */
@NullMarked
package org.openibrd.registry;

import org.jspecify.annotations.NullMarked;
