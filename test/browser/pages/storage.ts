export { addMethod, around, bindAll, override, traceAll, VerboseMethod } from 'boundkit';
