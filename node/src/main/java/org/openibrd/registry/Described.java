package org.openibrd.registry;

import org.openibrd.text.Language;

/** Something that belongs to a registration without being one of its fields, and can be put into words. */
public interface Described {
    SectionText describe(Language language);
}
