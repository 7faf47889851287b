package io.athanor.example.rest;

import io.athanor.example.Acid;
import io.athanor.example.Catalogue;
import io.athanor.example.Compound;
import io.athanor.example.Element;
import io.athanor.example.Substance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

@Path("substances")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
@Transactional
public class Substances {

    /** An element has an atomic number, a compound a formula, and an acid a formula and a pKa. */
    public record NewSubstance(
            @Nullable String name,
            @Nullable Integer atomicNumber,
            @Nullable String formula,
            @Nullable Double pKa) {}

    public record Entry(String description, Map<String, Double> measurements) {}

    @Inject
    Catalogue catalogue;

    @GET
    public List<Entry> list() {
        return catalogue.all().stream().map(Substances::entry).toList();
    }

    private static Entry entry(Substance substance) {
        Map<String, Double> amounts = new TreeMap<>();
        substance.getMeasurements().forEach((quantity, measurement) -> amounts.put(quantity, measurement.getAmount()));
        return new Entry(substance.describe(), amounts);
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Response add(NewSubstance request) {
        Substance substance = substance(request);
        if (catalogue.has(substance.getName())) {
            throw new ClientErrorException(Response.Status.CONFLICT);
        }
        catalogue.add(substance);
        return Response.status(Response.Status.CREATED).entity(entry(substance)).build();
    }

    private static Substance substance(NewSubstance request) {
        if (request.name() != null && request.atomicNumber() != null) {
            return new Element(request.name(), request.atomicNumber());
        } else if (request.name() != null && request.formula() != null) {
            return request.pKa() == null
                    ? new Compound(request.name(), request.formula())
                    : new Acid(request.name(), request.formula(), request.pKa());
        }
        throw new BadRequestException("A substance needs a name, and an atomicNumber or a formula.");
    }

    @PUT
    @Path("{name}/{quantity}")
    public void measure(@PathParam("name") String name, @PathParam("quantity") String quantity, double amount) {
        if (!catalogue.has(name)) {
            throw new NotFoundException();
        }
        catalogue.measure(name, quantity, amount);
    }
}
