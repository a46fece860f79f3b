/** Who is asking: accounts and their roles, passwords, API tokens, lock-outs and sign-in sessions. */
@NullMarked
package org.openibrd.accounts;

import org.jspecify.annotations.NullMarked;
