/** What every page links to: help, questions, contact, feedback, privacy and related sites. */
@NullMarked
package org.openibrd.web.help;

import org.jspecify.annotations.NullMarked;
