package io.athanor.tck.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.athanor.SessionFactory;
import io.athanor.events.EntityPhase;
import jakarta.enterprise.inject.spi.CDI;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jboss.arquillian.container.test.api.Deployer;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.container.test.api.OperateOnDeployment;
import org.jboss.arquillian.container.test.api.RunAsClient;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.arquillian.test.api.ArquillianResource;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Deploys one application several times, and then counts the copies of Athanor that the server's heap still holds. */
@ArquillianTest
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
public class RedeploymentTest {
    private static final String NAME = "again";
    private static final int EARLIER_DEPLOYMENTS = 4;

    @ArquillianResource
    Deployer deployer;

    @Deployment(name = NAME, managed = false)
    public static WebArchive war() {
        return Wars.garage(NAME).addClass(RedeploymentTest.class);
    }

    @Test
    @Order(1)
    @RunAsClient
    public void deploysAgainAndAgain() {
        for (int i = 0; i < EARLIER_DEPLOYMENTS; i++) {
            deployer.deploy(NAME);
            deployer.undeploy(NAME);
        }
        deployer.deploy(NAME);
    }

    @Test
    @Order(2)
    @OperateOnDeployment(NAME)
    public void earlierClassLoadersAreGone() throws JMException {
        assertEquals("garage", CDI.current().select(SessionFactory.class).get().getName());
        // A class of which there are instances has a line for each loader. A server may hold on to the last one
        // undeployed.
        long copies = liveClasses()
                .filter(line -> line.endsWith(" " + EntityPhase.class.getName()))
                .count();
        assertTrue(copies >= 1 && copies <= 2, copies + " copies of Athanor are loaded");
    }

    private static Stream<String> liveClasses() throws JMException {
        System.gc();
        Object histogram = ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "gcClassHistogram",
                        new Object[] {new String[0]},
                        new String[] {String[].class.getName()});
        return histogram.toString().lines().map(String::strip);
    }

    @Test
    @Order(3)
    @RunAsClient
    public void undeploys() {
        deployer.undeploy(NAME);
    }
}
