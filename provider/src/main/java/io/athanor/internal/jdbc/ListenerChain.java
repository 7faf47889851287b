package io.athanor.internal.jdbc;

import io.athanor.events.Registration;
import io.athanor.events.Stoppable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Listeners that run in the order of their registration, and may come and go while others run. */
public final class ListenerChain<E> {

    /** The base of the events that a chain delivers. */
    public abstract static class Event implements Stoppable {
        private boolean stopped;

        @Override
        public final void stop() {
            stopped = true;
        }
    }

    private final class Link implements Registration {
        private final Consumer<? super E> listener;
        private volatile boolean closed;

        Link(Consumer<? super E> listener) {
            this.listener = Objects.requireNonNull(listener, "listener");
        }

        @Override
        public void close() {
            closed = true;
            links.remove(this);
        }
    }

    private final List<Link> links = new CopyOnWriteArrayList<>();

    public Registration add(Consumer<? super E> listener) {
        Link link = new Link(listener);
        links.add(link);
        return link;
    }

    /** To be asked before an event is made, so that none is made for nobody. */
    public boolean isHeard() {
        return !links.isEmpty();
    }

    public void tell(E event) {
        for (Link link : links) {
            if (event instanceof Event own && own.stopped) {
                return;
            }
            if (!link.closed) {
                link.listener.accept(event);
            }
        }
    }
}
