import { type Attached, attach } from "../harness/server/external/attach.ts";
import { NodeBarrier } from "../harness/server/external/node-barrier.ts";
import { Tenancy } from "../harness/server/external/tenancy.ts";
import { Lease, type Visit } from "./lease.ts";

// Attaching makes accounts and a room, so a worker does it once for all its files.
const attached = new Map<string, Promise<Attached>>();

/** A lease on a server that was already up. Each visit removes what it made there. */
export class ExternalLease extends Lease {
  protected override readonly remedy: string;
  readonly #attached: Attached;
  readonly #visits = new Set<Visit>();
  readonly #barrier: NodeBarrier | undefined;
  /** The visit that has the barrier's account. */
  readonly #own: Visit | undefined;

  private constructor(server: Attached) {
    super({}, server.info);
    this.#attached = server;
    this.remedy = server.source.remedy;
    // A list has no account to spare.
    if (!server.info.nodes || server.source.release) return;
    this.#own = this.visit();
    this.#visits.delete(this.#own);
    this.#barrier = new NodeBarrier(this.#own.server);
  }

  /** Attaches to the server at an `xmpp://` URL. */
  static async to(spec: string): Promise<Lease> {
    const server = attached.get(spec) ?? attach(spec);
    attached.set(spec, server);
    return new ExternalLease(await server);
  }

  override visit(): Visit {
    const tenancy = new Tenancy(this.info, this.#attached.source, this.#barrier);
    let vacated: Promise<void> | undefined;
    const vacate = async (options?: { readonly isFailing: boolean }): Promise<void> => {
      const left = await tenancy.vacate(options);
      this.#visits.delete(visit);
      if (left.length > 0) process.stderr.write(`Could not remove from ${this.info.domain}: ${left.join(", ")}\n`);
    };
    const visit: Visit = {
      server: tenancy,
      async leave(options) {
        vacated ??= vacate(options);
        await vacated;
        return tenancy.unsupported;
      },
    };
    this.#visits.add(visit);
    return visit;
  }

  /** Also ends the visits of subtests that were cancelled, which Vitest does not wait for. */
  override async release(): Promise<void> {
    await Promise.all([...this.#visits].map((visit) => visit.leave()));
    await this.#own?.leave();
    await this.#attached.source.close?.();
  }
}
