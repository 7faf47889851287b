package io.athanor.internal.boot;

/** On the module path, lets a CDI container define its proxies of sessions and factories, which it does in their package. */
public final class ContainerAccess {
    private ContainerAccess() {}

    /** A proxy names the container's own classes, which may be spread over any of the modules that it reads. */
    public static void grant(Module container) {
        Module provider = ContainerAccess.class.getModule();
        provider.addOpens("io.athanor", container);
        provider.addReads(container);
        if (container.getLayer() != null) {
            container.getLayer().modules().stream().filter(container::canRead).forEach(provider::addReads);
        }
    }
}
