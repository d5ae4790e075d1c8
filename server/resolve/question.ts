import type { MaybeTerm } from '../extract/scopes/terms';
import { Analysis } from './analysis';
import { evaluate, valueOfMeaning } from './evaluate';
import { meaningAt } from './meaning';
import { lookUpMember } from './members';
import { lookUpName } from './names';
import type { Source } from './source';
import type { Use } from './use';
import type { MaybeValue, Meaning, Substitution } from './values';

/** An analysis, connected to the modules that do its work. */
export class Question extends Analysis {
  meaningAt(source: Source, token: number): Meaning | undefined {
    return meaningAt(this, source, token);
  }

  lookUpName(use: Use): Meaning | undefined {
    return lookUpName(this, use);
  }

  lookUpMember(receiver: MaybeValue, use: Use): Meaning | undefined {
    return lookUpMember(this, receiver, use);
  }

  evaluate(source: Source, term: MaybeTerm, substitution?: Substitution): MaybeValue {
    return evaluate(this, source, term, substitution);
  }

  valueOfMeaning(meaning: Meaning | undefined, at?: number): MaybeValue {
    return valueOfMeaning(this, meaning, at);
  }
}
