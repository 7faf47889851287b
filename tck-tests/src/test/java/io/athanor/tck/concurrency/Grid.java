package io.athanor.tck.concurrency;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import java.util.Map;
import java.util.UUID;
import javax.cache.CacheManager;

/** A Hazelcast member and a client of it, which talk over loopback and look for no one else. */
final class Grid implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String MEMBER = "member";
    private static final String CLIENT = "client";

    private final HazelcastInstance member;
    private final HazelcastInstance client;

    Grid() {
        String cluster = "athanor-" + UUID.randomUUID();
        Config config = new Config()
                .setClusterName(cluster)
                .setProperty("hazelcast.phone.home.enabled", "false")
                .setProperty("hazelcast.socket.bind.any", "false")
                .setProperty("hazelcast.local.localAddress", LOOPBACK)
                .setProperty("hazelcast.partition.count", "7")
                .setProperty("hazelcast.logging.type", "none");
        config.getMetricsConfig().setEnabled(false);
        config.getNetworkConfig().setPort(0).getInterfaces().setEnabled(true).addInterface(LOOPBACK);
        JoinConfig join = config.getNetworkConfig().getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        member = Hazelcast.newHazelcastInstance(config);

        ClientConfig clientConfig =
                new ClientConfig().setClusterName(cluster).setProperty("hazelcast.logging.type", "none");
        clientConfig
                .getNetworkConfig()
                .addAddress(LOOPBACK + ":"
                        + member.getCluster().getLocalMember().getAddress().getPort());
        clientConfig.getNetworkConfig().getAutoDetectionConfig().setEnabled(false);
        client = HazelcastClient.newHazelcastClient(clientConfig);

        GridProvider.offer(MEMBER, member);
        GridProvider.offer(CLIENT, client);
    }

    Map<String, String> asMember() {
        return settings(MEMBER);
    }

    Map<String, String> asClient() {
        return settings(CLIENT);
    }

    private static Map<String, String> settings(String name) {
        return Map.of("athanor.cache-provider", GridProvider.class.getName(), "athanor.cache-uri", name);
    }

    CacheManager caches() {
        return GridProvider.named(MEMBER);
    }

    @Override
    public void close() {
        client.shutdown();
        member.getLifecycleService().terminate();
    }
}
