package org.openibrd.replication;

/** All the calls that this site can make to one peer. The transport supplies it. Several threads may call at once. */
public interface Connection extends Remote, Store, AutoCloseable {
    /** Also ends any call that is in progress. */
    @Override
    void close();
}
