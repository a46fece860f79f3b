package org.openibrd.ledger;

import java.util.List;

/**
 * Says which object the objects of a type belong to, so that they are erased with it. The children of one parent have
 * keys with a common prefix.
 */
public interface Parent {
    String type();

    String prefixOfChildren(String parentKey);

    String prefixOfSiblings(String childKey);

    /** Of these children, which all have this prefix, those whose parent has been erased. */
    List<State> orphans(Transaction transaction, String prefix, List<State> children);

    /** The usual rule: a child's key is its parent's key, a slash, and a part that holds no slash. */
    record InKey(String type) implements Parent {
        @Override
        public String prefixOfChildren(String parentKey) {
            return parentKey + "/";
        }

        @Override
        public String prefixOfSiblings(String childKey) {
            return childKey.substring(0, childKey.lastIndexOf('/') + 1);
        }

        @Override
        public List<State> orphans(Transaction transaction, String prefix, List<State> children) {
            boolean erased = prefix.endsWith("/")
                    && transaction
                            .get(new Ref(type, prefix.substring(0, prefix.length() - 1)))
                            .erased();
            // Another parent's key may start with this one's.
            return children.stream()
                    .filter(child -> erased && prefixOfSiblings(child.key()).equals(prefix))
                    .toList();
        }
    }
}
