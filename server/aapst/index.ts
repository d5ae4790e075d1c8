export { Aapst } from './tree';
export type * from './types';
