import { ApiProperty } from '@nestjs/swagger';
import { ArrayNotEmpty, IsInt } from 'class-validator';

/** A class-validator DTO, of the kind that an application has before it adopts models. */
export class PauseDto {
  @ApiProperty({ type: 'integer', isArray: true, minItems: 1 })
  @ArrayNotEmpty()
  @IsInt({ each: true })
  ids!: number[];
}
