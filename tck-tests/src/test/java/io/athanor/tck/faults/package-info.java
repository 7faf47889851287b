/** What becomes of a unit of work when the driver, the connection or the server fails, and what its errors give away. */
package io.athanor.tck.faults;
