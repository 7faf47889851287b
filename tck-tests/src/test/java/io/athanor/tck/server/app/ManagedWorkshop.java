package io.athanor.tck.server.app;

import jakarta.enterprise.context.Dependent;
import jakarta.transaction.Transactional;

/** For Java SE, which has no enterprise beans. */
@Dependent
@Transactional
public class ManagedWorkshop extends WorkshopFloor implements Workshop {}
