package dev.foreshock.pool;

import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.UnfittableException;
import java.util.Map;

/** Gives the model of a slot: by refitting it, or as it was carried. */
interface Fitter {
    /**
     * The preferred maximum.
     *
     * @throws UnfittableException if there is none
     */
    <M extends Model> M model(Slot<M> slot);

    static Fitter recalling(Map<String, Carried> carried) {
        return new Fitter() {
            @Override
            public <M extends Model> M model(Slot<M> slot) {
                Carried known = carried.get(slot.key());
                if (known == null) {
                    throw new UnfittableException(slot.description() + " was not fitted");
                }
                return slot.model().apply(known.maxima().get(known.preferred()));
            }
        };
    }
}
