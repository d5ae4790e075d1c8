import type {
  Coverage,
  FileVerdict,
  InspectedLookup,
  Overview,
  Ranking,
  RankParams,
  TreeNode,
  TreeParams,
} from '../../../shared/inspector';
import type { Parts } from '../parts';
import type { RecentActivity } from './activity';
import { measureCoverage } from './coverage';
import { traceName } from './lookups';
import { explainRanking } from './ranking';
import { statsOf, type Stats } from './stats';
import { hotNames, sliceTree } from './tree';
import { judgeFile } from './verdict';

/** The engine's queries about itself. None of them shows up among the recent lookups and searches. */
export class Inspector {
  constructor(
    private readonly current: () => Parts,
    private readonly activity: RecentActivity,
  ) {}

  overview(): Overview {
    const { status, index, usage } = this.current();
    const { lookups, searches } = this.activity;
    return { status, height: index.names.tree.height, hot: hotNames(index.names, usage), lookups, searches };
  }

  tree(params: TreeParams): TreeNode | null {
    return sliceTree(this.current().index.names, params);
  }

  trace(name: string): InspectedLookup {
    return traceName(this.current().index.names, name);
  }

  ranking(params: RankParams): Ranking {
    return explainRanking(this.current(), params);
  }

  coverage(folder: string): Coverage {
    return measureCoverage(this.current(), folder);
  }

  file(path: string): FileVerdict {
    return judgeFile(this.current(), path);
  }

  stats(): Stats {
    return statsOf(this.current());
  }
}
